"""When each row is: its day, and the period that it covers."""
