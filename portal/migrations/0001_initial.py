import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='Evento',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('instante', models.DateTimeField(default=django.utils.timezone.now, verbose_name='quando')),
                ('quem', models.CharField(max_length=320, verbose_name='quem')),
                ('acao', models.CharField(max_length=100, verbose_name='ação')),
                ('alvo', models.CharField(db_index=True, max_length=100, verbose_name='registro')),
                ('sobre', models.TextField(verbose_name='sobre')),
                ('detalhe', models.TextField(blank=True, verbose_name='detalhe')),
                ('ator', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'verbose_name': 'registro de auditoria',
                'verbose_name_plural': 'registros de auditoria',
                'ordering': ['-id'],
            },
        ),
    ]
