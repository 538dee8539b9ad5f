"""Turn the text layer and drawn lines of a PDF into marked lines and cells."""
