"""From a question to a result: the table of methods, and the driver that asks them."""
