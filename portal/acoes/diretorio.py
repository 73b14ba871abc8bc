"""Accounts that come in through the agency's directory, and the roles that its groups give them."""

import re
from itertools import count

from django.contrib.auth.models import Group, User
from django.db import transaction
from django.utils import timezone

from portal.acoes.contas import descrever_acesso
from portal.acoes.segundo_fator import tem_segundo_fator
from portal.calculo.erros import Recusa, SemPermissao
from portal.calculo.texto import limpar
from portal.diretorio.configuracao import Diretorio
from portal.diretorio.provedor import Pessoa
from portal.models import ContaNoProvedor
from portal.models.base import travar
from portal.models.evento import registrar

_TRAVA = "contas no provedor de identidade"


def _usuario_livre(pessoa: Pessoa) -> str:
    """Never the subject, which may be a CPF. A name that is taken gets a number, and not that account."""
    bases = (pessoa.apelido, pessoa.email.partition("@")[0], pessoa.nome)
    limpas = (re.sub(r"[^\w.@+-]+", ".", base.lower()).strip(".")[:100] for base in bases if base != pessoa.sujeito)
    base = next(filter(None, limpas), "externo")
    nomes = (base if n == 1 else f"{base}-{n}" for n in count(1))
    return next(nome for nome in nomes if not User.objects.filter(username__iexact=nome).exists())


def _criar(pessoa: Pessoa) -> ContaNoProvedor:
    email = pessoa.email if len(pessoa.email) <= 254 else ""
    conta = User.objects.create_user(_usuario_livre(pessoa), email, first_name=limpar(pessoa.nome)[:150])
    registrar(None, "Conta criada", conta, "Na primeira entrada pelo provedor de identidade.")
    return vincular(None, conta, pessoa.emissor, pessoa.sujeito)


def _dar_papeis(vinculo: ContaNoProvedor, papeis: set[str]) -> None:
    conta = vinculo.conta
    antes, tinha = descrever_acesso(conta), set(conta.groups.values_list("name", flat=True))
    proprios = tinha - set(vinculo.papeis)
    vinculo.papeis = sorted(papeis - proprios)
    if (todos := proprios | papeis) != tinha:
        conta.groups.set(Group.objects.filter(name__in=todos))
        conta.is_staff = bool(todos) or conta.is_superuser
        conta.save(update_fields=["is_staff"])
        detalhe = f"Pelo provedor de identidade. De: {antes}. Para: {descrever_acesso(conta)}."
        registrar(None, "Papéis alterados", conta, detalhe)


@transaction.atomic
def receber(diretorio: Diretorio, pessoa: Pessoa) -> User:
    """The account of that person, with the roles that their groups give today."""
    travar(_TRAVA)
    papeis = diretorio.papeis_de(pessoa.grupos)
    vinculo = ContaNoProvedor.objects.filter(emissor=pessoa.emissor, sujeito=pessoa.sujeito).first()
    if not vinculo and not (diretorio.cria_contas or papeis):
        raise SemPermissao("Você ainda não tem conta neste portal. Peça uma à agência.")
    vinculo = vinculo or _criar(pessoa)
    if not vinculo.conta.is_active:
        raise SemPermissao("Esta conta está desativada.")
    _dar_papeis(vinculo, papeis)
    vinculo.usada_em = timezone.now()
    vinculo.save()
    return vinculo.conta


def conferir_vinculo(conta: User, emissor: str, sujeito: str) -> None:
    do_emissor = ContaNoProvedor.objects.filter(emissor=emissor)
    if outra := do_emissor.filter(sujeito=sujeito).first():
        raise Recusa(
            f"Essa conta no provedor já está vinculada a “{outra.conta}”. Um administrador pode desvinculá-la."
        )
    if conta.pk and do_emissor.filter(conta=conta).exists():
        raise Recusa("Esta conta já tem um vínculo com o provedor. Um administrador pode desfazê-lo.")


@transaction.atomic
def vincular(ator: User | None, conta: User, emissor: str, sujeito: str) -> ContaNoProvedor:
    travar(_TRAVA)
    conferir_vinculo(conta, emissor, sujeito)
    vinculo = ContaNoProvedor.objects.create(conta=conta, emissor=emissor, sujeito=sujeito)
    registrar(ator, "Conta no provedor vinculada", conta, f"Provedor: {emissor}.")
    return vinculo


@transaction.atomic
def desvincular(ator: User, vinculo: ContaNoProvedor) -> None:
    """The roles that the directory gave go with it: nothing would take them back later."""
    _dar_papeis(vinculo, set())
    registrar(ator, "Conta no provedor desvinculada", vinculo.conta, f"Provedor: {vinculo.emissor}.")
    vinculo.delete()


def _e_sobra(conta: User) -> bool:
    """Made by a first sign-in, and neither protected nor given anything by an administrator since."""
    dados = {papel for vinculo in conta.no_provedor.all() for papel in vinculo.papeis}
    protegida = conta.has_usable_password() or tem_segundo_fator(conta)
    return conta.is_active and not (protegida or conta.is_superuser or conta.groups.exclude(name__in=dados).exists())


@transaction.atomic
def adotar(conta: User, diretorio: Diretorio, pessoa: Pessoa) -> None:
    """For someone who has just proved both. If they came in through the directory first, that account is closed."""
    travar(_TRAVA)
    vinculo = ContaNoProvedor.objects.filter(emissor=pessoa.emissor, sujeito=pessoa.sujeito).first()
    if vinculo and vinculo.conta != conta and _e_sobra(sobra := vinculo.conta):
        desvincular(conta, vinculo)
        sobra.is_active = False
        sobra.save()
        registrar(conta, "Conta desativada", sobra, f"Sua conta no provedor passou para “{conta}”.")
    if not vinculo or vinculo.conta != conta:
        vincular(conta, conta, pessoa.emissor, pessoa.sujeito)
    receber(diretorio, pessoa)
