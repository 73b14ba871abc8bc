"""Seal the amounts that the books already hold, as they stand at the upgrade."""

from django.db import migrations

SELADOS = {
    "lancamento": ("repasse_id", "numero", "valor"),
    "pagamento": ("repasse_id", "valor", "pago_em", "comprovante"),
    "declaracao": (
        "concessao_id",
        "competencia",
        "numero",
        "faturamento",
        "tributos",
        "arrecadado_rdo",
        "arrecadado_rpu",
        "volume_faturado",
        "receitas_acessorias",
    ),
    "ajustedemedicao": ("medicao_id", "valor", "vencimento"),
    "quitacao": ("ajuste_id", "dia", "incorporado"),
}


def selar(apps, _):
    Selo = apps.get_model("concessoes", "Selo")
    for nome, campos in SELADOS.items():
        selos = [
            Selo(alvo=f"concessoes.{nome}:{pk}", valores=dict(zip(campos, map(str, valores))))
            for pk, *valores in apps.get_model("concessoes", nome).objects.values_list("pk", *campos)
        ]
        Selo.objects.bulk_create(selos, batch_size=400, ignore_conflicts=True)


class Migration(migrations.Migration):
    dependencies = [("concessoes", "0013_selos")]
    operations = [migrations.RunPython(selar, migrations.RunPython.noop)]
