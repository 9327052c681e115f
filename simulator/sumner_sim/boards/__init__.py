"""The ready-made handhelds: their own code from boards/, on models of their hardware."""
