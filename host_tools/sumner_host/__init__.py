"""The `sumner` command: files, the serial client, the installer and the table builders."""
