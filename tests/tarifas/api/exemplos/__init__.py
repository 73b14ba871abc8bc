"""The requests behind the schema's examples. `gravador` sends them and notes the answers."""
