"""The operations as plain data in and out, and the serial protocol over them."""
