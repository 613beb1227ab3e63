"""What every layer needs beside mathematics: errors, advice, limits, progress and files."""
