"""The linguist's workbench: a web page served on this computer only."""
