"""The rest of the navigator's day: twilight, stars, the compass and practice."""
