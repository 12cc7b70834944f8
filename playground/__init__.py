"""What a person sees: the command line, pictures, the web page and exercises."""
