"""E-mail, sent as a run: it is asked for in the transaction of what it announces, and retried if the server is down."""

from collections.abc import Iterable

from django.conf import settings
from django.core.mail import EmailMessage

from portal.acoes.agendar import agendar
from portal.acoes.rodar import Corrida, Passageira
from portal.calculo.texto import limpar


def avisar(chave: str, para: Iterable[str], assunto: str, texto: str, caminho: str) -> None:
    if destinatarios := sorted(set(para)):
        assunto = limpar(assunto)
        entrada = {"para": destinatarios, "assunto": assunto, "corpo": f"{texto}\n\n{settings.PORTAL_URL}{caminho}\n"}
        dados = [("Para", ", ".join(destinatarios)), ("Mensagem", texto)]
        agendar(None, "portal.enviar_email", f"email:{chave}", f"E-mail: {assunto}", {**entrada, "dados": dados})


def enviar_email(corrida: Corrida) -> None:
    entrada = corrida.entrada
    try:
        EmailMessage(entrada["assunto"], entrada["corpo"], bcc=entrada["para"]).send()
    except OSError:
        raise Passageira("O servidor de e-mail não aceitou a mensagem.") from None
    with corrida.conclusao() as resultado:
        resultado["dados"] = [("Destinatários", str(len(entrada["para"])))]
