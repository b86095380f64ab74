"""From dependency trees to phrase-structure trees. The rest of the library never imports this package."""
