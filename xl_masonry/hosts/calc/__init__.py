"""LibreOffice Calc, through an extension that talks to one child process of our interpreter."""
