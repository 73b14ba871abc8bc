"""Telling other programs of publications. docs/webhooks.md is the receiver's side of it.

- `cadastrar`: an administrator registers, changes or removes a webhook, and rotates its secret.
- `enfileirar`: which deliveries are owed, and when each is handed to a run.
- `mensagem`: a delivery's body and its signed headers.
- `entregar`: the run that makes one attempt, and what follows from the answer.
- `reenviar`: an administrator sends a test, resends a delivery or gives up on it.
"""
