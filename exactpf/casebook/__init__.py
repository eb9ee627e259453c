"""Case files: instances with scripted choices and claims, such as those of the paper."""
