"""A bucket that gives up early. By boto3's defaults, a silent one holds a request for minutes."""

import time
from collections.abc import Callable
from functools import wraps
from typing import Any

from boto3.s3.transfer import TransferConfig
from botocore import exceptions
from botocore.config import Config
from storages.backends.s3 import S3Storage

from portal.arquivos import ArmazemForaDoAr

TENTATIVAS = 2
_FORA_DO_AR = "O armazenamento de arquivos não respondeu. Tente de novo em instantes."
_DA_REDE = (exceptions.ConnectionError, exceptions.HTTPClientError, TimeoutError)


def _vigiada(operacao: Callable[..., Any]) -> Callable[..., Any]:
    """After a long wait in vain, the process leaves the store alone for a while.

    Otherwise a page that reads many files would wait for each, and downloads would take every thread of the site.
    """

    @wraps(operacao)
    def vigiar(armazem: "ArmazemS3", *argumentos: Any, **opcoes: Any) -> Any:
        if (inicio := time.monotonic()) < armazem.suspenso_ate:
            raise ArmazemForaDoAr(_FORA_DO_AR)
        try:
            return operacao(armazem, *argumentos, **opcoes)
        except Exception as erro:
            if not isinstance(getattr(erro, "last_exception", erro), _DA_REDE):  # a download wraps its last failure
                raise
            if (fim := time.monotonic()) - inicio >= armazem.prazo:
                armazem.suspenso_ate = fim + armazem.prazo
            raise ArmazemForaDoAr(_FORA_DO_AR) from erro

    return vigiar


class ArmazemS3(S3Storage):
    def __init__(self, prazo: float, **opcoes: Any) -> None:
        """`prazo` seconds of silence end a try. A large file that keeps moving takes as long as it needs."""
        super().__init__(**opcoes)
        self.prazo, self.suspenso_ate = prazo, 0.0
        repeticoes = {"mode": "standard", "total_max_attempts": TENTATIVAS}
        self.client_config: Config = self.client_config.merge(
            Config(connect_timeout=prazo, read_timeout=prazo, retries=repeticoes)
        )
        self.transfer_config = TransferConfig(num_download_attempts=TENTATIVAS)

    @_vigiada
    def _open(self, name: str, mode: str = "rb") -> Any:
        """It downloads now. Left to the first read, a failure would come where nobody expects one of the store."""
        return super()._open(name, mode).open()

    _save = _vigiada(S3Storage._save)
    delete = _vigiada(S3Storage.delete)
    exists = _vigiada(S3Storage.exists)
    listdir = _vigiada(S3Storage.listdir)
    size = _vigiada(S3Storage.size)
    get_modified_time = _vigiada(S3Storage.get_modified_time)
