"""The administrator's pages of webhooks.

- `cadastro`: the list, a webhook's page, its form and its secret.
- `entregas`: a delivery's log, and the buttons that test, resend and give up.
- `mesa`: failing webhooks on the desk.
- `rotas`: their routes.
"""

from tarifas.admin.webhooks import mesa, rotas

__all__ = ["mesa", "rotas"]
