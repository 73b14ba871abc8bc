from django.db import migrations
from django.utils import timezone


def reter(apps, schema_editor):
    """Books kept by release 1.0 may differ from the contract. Staff confirm those differences before any is booked."""
    Livro = apps.get_model("concessoes", "Livro")
    for concessao in apps.get_model("concessoes", "Concessao").objects.all():
        Livro.objects.create(concessao=concessao, retido_desde=timezone.now())


class Migration(migrations.Migration):
    dependencies = [("concessoes", "0007_livro")]
    operations = [migrations.RunPython(reter, migrations.RunPython.noop)]
