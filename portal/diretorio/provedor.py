"""The authorization code flow with PKCE. Authlib checks the state, and the ID token's signature, nonce and dates."""

import logging
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import requests
from authlib.common.errors import AuthlibBaseError
from authlib.integrations.base_client import MismatchingStateError
from authlib.integrations.django_client import OAuth
from django.http import HttpRequest, HttpResponse
from joserfc.errors import JoseError

from portal.calculo.erros import Recusa
from portal.diretorio.configuracao import Diretorio, e_seguro

logger = logging.getLogger(__name__)
PRAZO = 10
_ENDERECOS = ("authorization_endpoint", "token_endpoint", "jwks_uri")
_ASSIMETRICOS = [f"{familia}{bits}" for familia in ("RS", "PS", "ES") for bits in (256, 384, 512)]
_INVALIDA = "A resposta do provedor de identidade não pôde ser validada. Avise a agência."


@dataclass(frozen=True)
class Pessoa:
    """What the provider vouches for. Only `emissor` and `sujeito` identify someone."""

    emissor: str
    sujeito: str
    apelido: str = ""
    nome: str = ""
    email: str = ""
    """Empty unless the provider says that it verified it."""
    grupos: frozenset[str] = frozenset()
    autenticada_em: float = 0


@contextmanager
def _traduzindo() -> Iterator[None]:
    """The cause goes to the log. What the provider or the address says never reaches the page."""
    try:
        yield
    except MismatchingStateError:
        raise Recusa("Esta tentativa de entrada venceu ou começou em outro navegador. Comece de novo.") from None
    except requests.RequestException as erro:
        logger.error("O provedor de identidade não respondeu: %r", erro)
        raise Recusa("O provedor de identidade não respondeu. Tente de novo em instantes.") from erro
    except (AuthlibBaseError, JoseError, ValueError, LookupError, TypeError) as erro:
        if getattr(erro, "error", "") == "access_denied":
            raise Recusa("A entrada foi cancelada ou negada no provedor de identidade.") from None
        logger.error("Resposta inválida do provedor de identidade: %r", erro)
        raise Recusa(_INVALIDA) from erro


def _cliente(diretorio: Diretorio) -> Any:
    """A new one each time, so that a change of the provider's keys or addresses needs no restart."""
    cliente = OAuth().register(
        "diretorio",
        client_id=diretorio.cliente,
        client_secret=diretorio.segredo or None,
        server_metadata_url=f"{diretorio.emissor}/.well-known/openid-configuration",
        client_kwargs={"scope": diretorio.escopos, "code_challenge_method": "S256", "default_timeout": PRAZO},
    )
    dados = cliente.load_server_metadata()
    if dados["issuer"].rstrip("/") != diretorio.emissor:
        raise ValueError(f"o provedor se diz {dados['issuer']}, e PORTAL_OIDC_EMISSOR é {diretorio.emissor}")
    if inseguros := [nome for nome in (*_ENDERECOS, *{"userinfo_endpoint"} & set(dados)) if not e_seguro(dados[nome])]:
        raise ValueError(f"endereços sem HTTPS: {inseguros}")
    dados["id_token_signing_alg_values_supported"] = _ASSIMETRICOS
    metodos = dados.get("token_endpoint_auth_methods_supported") or ["client_secret_basic"]
    if diretorio.segredo and "client_secret_basic" not in metodos:
        cliente.client_kwargs["token_endpoint_auth_method"] = "client_secret_post"
    return cliente


def encaminhar(request: HttpRequest, diretorio: Diretorio, retorno: str, de_novo: bool = False) -> HttpResponse:
    """`de_novo` asks for the credentials even of someone who is signed in at the provider."""
    with _traduzindo():
        extras = {"prompt": "login", "max_age": "0"} if de_novo else {}
        return _cliente(diretorio).authorize_redirect(request, retorno, **extras)


def _grupos(atributos: Mapping[str, Any], caminho: str) -> frozenset[str]:
    """The claim of that name, or else the one that its dots lead to, as in Keycloak's `realm_access.roles`."""
    valor: Any = atributos
    for parte in [caminho] if caminho in atributos else caminho.split("."):
        valor = valor.get(parte) if isinstance(valor, Mapping) else None
    return frozenset(grupo for grupo in (valor if isinstance(valor, list) else [valor]) if isinstance(grupo, str))


def _texto(atributos: Mapping[str, Any], nome: str) -> str:
    return valor if isinstance(valor := atributos.get(nome), str) and "\0" not in valor else ""


def _atributos(request: HttpRequest, diretorio: Diretorio) -> list[Mapping[str, Any]]:
    """Those of the ID token, after those of the user's profile if the provider has one."""
    cliente = _cliente(diretorio)
    exigidos = {"iss": {"values": [cliente.server_metadata["issuer"]]}, "aud": {"values": [diretorio.cliente]}}
    resposta = cliente.authorize_access_token(request, claims_options=exigidos)
    if "id_token" not in resposta or not 0 < len(_texto(assinados := resposta["userinfo"], "sub")) <= 255:
        raise ValueError("falta o ID token, ou o seu “sub”")
    if "userinfo_endpoint" not in cliente.server_metadata:
        return [assinados]
    if (perfil := cliente.userinfo(token=resposta))["sub"] != assinados["sub"]:
        raise ValueError("o perfil é de outra pessoa")
    return [perfil, assinados]


def identificar(request: HttpRequest, diretorio: Diretorio) -> Pessoa:
    with _traduzindo():
        fontes = _atributos(request, diretorio)
    todos = {nome: valor for fonte in fontes for nome, valor in fonte.items()}
    verificados = [_texto(fonte, "email") for fonte in fontes if fonte.get("email_verified") in (True, "true")]
    return Pessoa(
        emissor=diretorio.emissor,
        sujeito=todos["sub"],
        apelido=_texto(todos, "preferred_username"),
        nome=_texto(todos, "name"),
        email=next(filter(None, verificados), ""),
        grupos=_grupos(todos, diretorio.atributo_dos_grupos),
        autenticada_em=min(fontes[-1].get("auth_time") or time.time(), time.time()),
    )
