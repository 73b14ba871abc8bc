"""Logs as one JSON object a line."""

import json
import logging
from contextvars import ContextVar
from datetime import UTC, datetime

requisicao: ContextVar[str | None] = ContextVar("requisicao", default=None)


class EmJson(logging.Formatter):
    """A record's `dados` become fields of their own."""

    def format(self, record: logging.LogRecord) -> str:
        linha = {
            "instante": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "nivel": record.levelname,
            "origem": record.name,
            "processo": record.process,
            "requisicao": requisicao.get(),
            "mensagem": record.getMessage(),
            **getattr(record, "dados", {}),
            "excecao": self.formatException(record.exc_info) if record.exc_info else None,
        }
        return json.dumps({nome: valor for nome, valor in linha.items() if valor is not None}, default=str)
