"""The parts of the report, as Document values. The page and the Word chapter share them."""
