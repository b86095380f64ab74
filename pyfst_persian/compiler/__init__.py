"""From grammars/ and lexicon/ to the compiled grammar. Only this package needs hfst."""
