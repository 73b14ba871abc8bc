"""Reading the `PORTAL_OIDC_…` variables, so that a wrong one stops the start and not someone's sign-in."""

from dataclasses import dataclass, field
from urllib.parse import urlsplit

import environ
from django.core.exceptions import ImproperlyConfigured

_DA_MAQUINA = ("127.0.0.1", "localhost", "::1")


@dataclass(frozen=True)
class Diretorio:
    emissor: str
    """With no final slash."""
    cliente: str
    segredo: str = field(default="", repr=False)
    nome: str = "a conta institucional"
    escopos: str = "openid profile email"
    atributo_dos_grupos: str = "groups"
    papeis: tuple[tuple[str, str], ...] = ()
    """Each group, with a role that it gives."""
    cria_contas: bool = True

    def papeis_de(self, grupos: frozenset[str]) -> set[str]:
        return {papel for grupo, papel in self.papeis if grupo in grupos}


def e_seguro(endereco: str) -> bool:
    partes = urlsplit(endereco)
    return bool(partes.hostname) and partes.scheme in (
        ("https", "http") if partes.hostname in _DA_MAQUINA else ("https",)
    )


def _pares(texto: str) -> tuple[tuple[str, str], ...]:
    """A group's own name may hold commas and equals signs, as LDAP's do."""
    pares = []
    for par in filter(str.strip, texto.split(";")):
        grupo, _, papel = (parte.strip() for parte in par.rpartition("="))
        if not (grupo and papel):
            raise ImproperlyConfigured(f"PORTAL_OIDC_PAPEIS: “{par.strip()}” deve ter a forma grupo=papel.")
        pares.append((grupo, papel))
    return tuple(pares)


def ler_diretorio(env: environ.Env) -> Diretorio | None:
    emissor, cliente = (env.str(f"PORTAL_OIDC_{nome}", "").strip() for nome in ("EMISSOR", "CLIENTE"))
    if not emissor and not cliente:
        return None
    if not (emissor and cliente):
        raise ImproperlyConfigured("PORTAL_OIDC_EMISSOR e PORTAL_OIDC_CLIENTE devem ser informados juntos.")
    if not e_seguro(emissor):
        raise ImproperlyConfigured("PORTAL_OIDC_EMISSOR deve ser o endereço do provedor, começando por https://.")
    escopos = (env.str("PORTAL_OIDC_ESCOPOS", "") or Diretorio.escopos).replace(",", " ").split()
    return Diretorio(
        emissor.rstrip("/"),
        cliente,
        env.str("PORTAL_OIDC_SEGREDO", ""),
        env.str("PORTAL_OIDC_NOME", "") or Diretorio.nome,
        " ".join(dict.fromkeys(["openid", *escopos])),
        env.str("PORTAL_OIDC_GRUPOS", "") or Diretorio.atributo_dos_grupos,
        _pares(env.str("PORTAL_OIDC_PAPEIS", "")),
        env.bool("PORTAL_OIDC_CRIAR_CONTAS", True),
    )
