import django.core.validators
import django.db.models.deletion
import portal.models.base
import simple_history.models
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='Agencia',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('sigla', models.CharField(max_length=20, unique=True, validators=[django.core.validators.RegexValidator('[A-Za-z]')], verbose_name='sigla')),
                ('nome', models.CharField(max_length=200, verbose_name='nome')),
                ('ente', models.CharField(blank=True, help_text='Como “Estado de São Paulo”.', max_length=100, verbose_name='ente federativo')),
                ('uf', models.CharField(blank=True, choices=[('AC', 'AC'), ('AL', 'AL'), ('AM', 'AM'), ('AP', 'AP'), ('BA', 'BA'), ('CE', 'CE'), ('DF', 'DF'), ('ES', 'ES'), ('GO', 'GO'), ('MA', 'MA'), ('MG', 'MG'), ('MS', 'MS'), ('MT', 'MT'), ('PA', 'PA'), ('PB', 'PB'), ('PE', 'PE'), ('PI', 'PI'), ('PR', 'PR'), ('RJ', 'RJ'), ('RN', 'RN'), ('RO', 'RO'), ('RR', 'RR'), ('RS', 'RS'), ('SC', 'SC'), ('SE', 'SE'), ('SP', 'SP'), ('TO', 'TO')], help_text='Define os feriados estaduais.', max_length=2, verbose_name='UF')),
                ('fuso', models.CharField(choices=[('America/Sao_Paulo', 'Brasília (UTC−3)'), ('America/Manaus', 'Amazonas, Rondônia e Roraima (UTC−4)'), ('America/Cuiaba', 'Mato Grosso e Mato Grosso do Sul (UTC−4)'), ('America/Rio_Branco', 'Acre (UTC−5)'), ('America/Fortaleza', 'Norte e Nordeste, sem horário de verão (UTC−3)'), ('America/Noronha', 'Fernando de Noronha (UTC−2)')], default='America/Sao_Paulo', max_length=40, verbose_name='fuso horário')),
                ('numeracao_anual', models.BooleanField(default=False, verbose_name='a numeração dos atos recomeça a cada ano')),
            ],
            options={
                'verbose_name': 'agência',
                'ordering': ['sigla'],
            },
        ),
        migrations.CreateModel(
            name='Concessionaria',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('nome', models.CharField(max_length=200, verbose_name='razão social')),
                ('nome_curto', models.CharField(help_text='Como aparece nos títulos: “Necta”.', max_length=60, verbose_name='nome curto')),
                ('cnpj', models.CharField(blank=True, help_text='Numérico ou alfanumérico.', max_length=18, verbose_name='CNPJ')),
            ],
            options={
                'verbose_name': 'concessionária',
                'ordering': ['nome'],
                'constraints': [models.UniqueConstraint(condition=models.Q(('cnpj', ''), _negated=True), fields=('cnpj',), name='cnpj_unico')],
            },
        ),
        migrations.CreateModel(
            name='Concessao',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('nome', models.CharField(max_length=200, verbose_name='nome')),
                ('slug', models.CharField(help_text='Entra nos endereços e não muda.', max_length=50, unique=True, validators=[django.core.validators.RegexValidator('^[a-z0-9]+(-[a-z0-9]+)*\\Z', 'Use apenas letras minúsculas sem acento, algarismos e hífens.')], verbose_name='identificador')),
                ('setor', models.CharField(choices=[('gas', 'Gás canalizado'), ('pedagio', 'Pedágio'), ('residuos', 'Resíduos sólidos'), ('atacado', 'Água por atacado'), ('energia', 'Energia elétrica')], max_length=20, verbose_name='setor')),
                ('contrato', models.CharField(max_length=200, verbose_name='contrato')),
                ('inicio', portal.models.base.DataBrasileira(verbose_name='início do contrato')),
                ('data_base', portal.models.base.DataBrasileira(help_text='Os reajustes caem em seus aniversários.', verbose_name='data-base')),
                ('moeda', models.CharField(default='R$', max_length=5, validators=[django.core.validators.RegexValidator('^[A-Za-z]+\\$\\Z', 'Escreva como R$ ou Cr$.')], verbose_name='moeda')),
                ('arredondamento', models.CharField(choices=[('meio_acima', 'meio para cima'), ('meio_par', 'meio para o par (NBR 5891)'), ('truncar', 'truncamento')], default='meio_acima', max_length=12, verbose_name='arredondamento')),
                ('ilustrativa', models.BooleanField(default=False, verbose_name='contém dados ilustrativos')),
                ('agencia', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='concessoes', to='concessoes.agencia', verbose_name='agência')),
                ('concessionaria', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='concessoes', to='concessoes.concessionaria', verbose_name='concessionária')),
            ],
            options={
                'verbose_name': 'concessão',
                'verbose_name_plural': 'concessões',
                'ordering': ['nome'],
            },
        ),
        migrations.CreateModel(
            name='HistoricalAgencia',
            fields=[
                ('id', models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name='ID')),
                ('sigla', models.CharField(db_index=True, max_length=20, validators=[django.core.validators.RegexValidator('[A-Za-z]')], verbose_name='sigla')),
                ('nome', models.CharField(max_length=200, verbose_name='nome')),
                ('ente', models.CharField(blank=True, help_text='Como “Estado de São Paulo”.', max_length=100, verbose_name='ente federativo')),
                ('uf', models.CharField(blank=True, choices=[('AC', 'AC'), ('AL', 'AL'), ('AM', 'AM'), ('AP', 'AP'), ('BA', 'BA'), ('CE', 'CE'), ('DF', 'DF'), ('ES', 'ES'), ('GO', 'GO'), ('MA', 'MA'), ('MG', 'MG'), ('MS', 'MS'), ('MT', 'MT'), ('PA', 'PA'), ('PB', 'PB'), ('PE', 'PE'), ('PI', 'PI'), ('PR', 'PR'), ('RJ', 'RJ'), ('RN', 'RN'), ('RO', 'RO'), ('RR', 'RR'), ('RS', 'RS'), ('SC', 'SC'), ('SE', 'SE'), ('SP', 'SP'), ('TO', 'TO')], help_text='Define os feriados estaduais.', max_length=2, verbose_name='UF')),
                ('fuso', models.CharField(choices=[('America/Sao_Paulo', 'Brasília (UTC−3)'), ('America/Manaus', 'Amazonas, Rondônia e Roraima (UTC−4)'), ('America/Cuiaba', 'Mato Grosso e Mato Grosso do Sul (UTC−4)'), ('America/Rio_Branco', 'Acre (UTC−5)'), ('America/Fortaleza', 'Norte e Nordeste, sem horário de verão (UTC−3)'), ('America/Noronha', 'Fernando de Noronha (UTC−2)')], default='America/Sao_Paulo', max_length=40, verbose_name='fuso horário')),
                ('numeracao_anual', models.BooleanField(default=False, verbose_name='a numeração dos atos recomeça a cada ano')),
                ('history_id', models.AutoField(primary_key=True, serialize=False)),
                ('history_date', models.DateTimeField(db_index=True)),
                ('history_change_reason', models.TextField(null=True)),
                ('history_type', models.CharField(choices=[('+', 'Created'), ('~', 'Changed'), ('-', 'Deleted')], max_length=1)),
                ('history_user', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'verbose_name': 'historical agência',
                'verbose_name_plural': 'historical agências',
                'ordering': ('-history_date', '-history_id'),
                'get_latest_by': ('history_date', 'history_id'),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name='HistoricalConcessao',
            fields=[
                ('id', models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name='ID')),
                ('nome', models.CharField(max_length=200, verbose_name='nome')),
                ('slug', models.CharField(db_index=True, help_text='Entra nos endereços e não muda.', max_length=50, validators=[django.core.validators.RegexValidator('^[a-z0-9]+(-[a-z0-9]+)*\\Z', 'Use apenas letras minúsculas sem acento, algarismos e hífens.')], verbose_name='identificador')),
                ('setor', models.CharField(choices=[('gas', 'Gás canalizado'), ('pedagio', 'Pedágio'), ('residuos', 'Resíduos sólidos'), ('atacado', 'Água por atacado'), ('energia', 'Energia elétrica')], max_length=20, verbose_name='setor')),
                ('contrato', models.CharField(max_length=200, verbose_name='contrato')),
                ('inicio', portal.models.base.DataBrasileira(verbose_name='início do contrato')),
                ('data_base', portal.models.base.DataBrasileira(help_text='Os reajustes caem em seus aniversários.', verbose_name='data-base')),
                ('moeda', models.CharField(default='R$', max_length=5, validators=[django.core.validators.RegexValidator('^[A-Za-z]+\\$\\Z', 'Escreva como R$ ou Cr$.')], verbose_name='moeda')),
                ('arredondamento', models.CharField(choices=[('meio_acima', 'meio para cima'), ('meio_par', 'meio para o par (NBR 5891)'), ('truncar', 'truncamento')], default='meio_acima', max_length=12, verbose_name='arredondamento')),
                ('ilustrativa', models.BooleanField(default=False, verbose_name='contém dados ilustrativos')),
                ('history_id', models.AutoField(primary_key=True, serialize=False)),
                ('history_date', models.DateTimeField(db_index=True)),
                ('history_change_reason', models.TextField(null=True)),
                ('history_type', models.CharField(choices=[('+', 'Created'), ('~', 'Changed'), ('-', 'Deleted')], max_length=1)),
                ('agencia', models.ForeignKey(blank=True, db_constraint=False, null=True, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='concessoes.agencia', verbose_name='agência')),
                ('concessionaria', models.ForeignKey(blank=True, db_constraint=False, null=True, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='concessoes.concessionaria', verbose_name='concessionária')),
                ('history_user', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'verbose_name': 'historical concessão',
                'verbose_name_plural': 'historical concessões',
                'ordering': ('-history_date', '-history_id'),
                'get_latest_by': ('history_date', 'history_id'),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name='HistoricalConcessionaria',
            fields=[
                ('id', models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name='ID')),
                ('nome', models.CharField(max_length=200, verbose_name='razão social')),
                ('nome_curto', models.CharField(help_text='Como aparece nos títulos: “Necta”.', max_length=60, verbose_name='nome curto')),
                ('cnpj', models.CharField(blank=True, help_text='Numérico ou alfanumérico.', max_length=18, verbose_name='CNPJ')),
                ('history_id', models.AutoField(primary_key=True, serialize=False)),
                ('history_date', models.DateTimeField(db_index=True)),
                ('history_change_reason', models.TextField(null=True)),
                ('history_type', models.CharField(choices=[('+', 'Created'), ('~', 'Changed'), ('-', 'Deleted')], max_length=1)),
                ('history_user', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'verbose_name': 'historical concessionária',
                'verbose_name_plural': 'historical concessionárias',
                'ordering': ('-history_date', '-history_id'),
                'get_latest_by': ('history_date', 'history_id'),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name='HistoricalParametro',
            fields=[
                ('id', models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name='ID')),
                ('nome', models.CharField(choices=[('fator_x_pct', 'Fator X (%)'), ('tolerancia_salto_pct', 'Conferência: salto tolerado entre faixas (%)'), ('pis_cofins_pct', 'PIS/Cofins (%)'), ('fator_iqd', 'Fator do IQD'), ('fator_da', 'Fator do DA'), ('desconto_avi_pct', 'Desconto do pagamento eletrônico (%)'), ('passo_cabine', 'Arredondamento da tarifa de cabine (múltiplo)'), ('multiplicador', 'Multiplicador de categoria'), ('id_pct', 'Indicador de desempenho, ID (%)'), ('fu_social_pct', 'Fator de uso: social (%)'), ('fu_residencial_pct', 'Fator de uso: residencial (%)'), ('fu_comercial_pct', 'Fator de uso: comercial (%)'), ('fu_publico_pct', 'Fator de uso: público (%)'), ('franquia', 'Volume da tarifa mínima (m³)'), ('parcela_de_desempenho_pct', 'Parcela da tarifa sujeita ao ID (%)'), ('rpu_segue_id', 'O RPU segue o ID (1 = sim, 0 = não)'), ('limite_1', 'Limite da 1ª classe (m³/mês por ligação)'), ('limite_2', 'Limite da 2ª classe (m³/mês por ligação)'), ('fator_1', 'Fator de diferenciação da 1ª classe'), ('fator_2', 'Fator de diferenciação da 2ª classe'), ('fator_3', 'Fator de diferenciação da 3ª classe')], max_length=40, verbose_name='parâmetro')),
                ('qualificador', models.CharField(blank=True, help_text='Só para os parâmetros que têm um valor por categoria ou por ano.', max_length=20, verbose_name='categoria ou ano')),
                ('valor', portal.models.base.DecimalExato(verbose_name='valor')),
                ('vigente_desde', portal.models.base.DataBrasileira(verbose_name='vale desde')),
                ('fonte', models.CharField(blank=True, max_length=200, verbose_name='cláusula ou documento')),
                ('history_id', models.AutoField(primary_key=True, serialize=False)),
                ('history_date', models.DateTimeField(db_index=True)),
                ('history_change_reason', models.TextField(null=True)),
                ('history_type', models.CharField(choices=[('+', 'Created'), ('~', 'Changed'), ('-', 'Deleted')], max_length=1)),
                ('concessao', models.ForeignKey(blank=True, db_constraint=False, null=True, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='concessoes.concessao', verbose_name='concessão')),
                ('history_user', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'verbose_name': 'historical parâmetro do contrato',
                'verbose_name_plural': 'historical parâmetros do contrato',
                'ordering': ('-history_date', '-history_id'),
                'get_latest_by': ('history_date', 'history_id'),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name='Parametro',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('nome', models.CharField(choices=[('fator_x_pct', 'Fator X (%)'), ('tolerancia_salto_pct', 'Conferência: salto tolerado entre faixas (%)'), ('pis_cofins_pct', 'PIS/Cofins (%)'), ('fator_iqd', 'Fator do IQD'), ('fator_da', 'Fator do DA'), ('desconto_avi_pct', 'Desconto do pagamento eletrônico (%)'), ('passo_cabine', 'Arredondamento da tarifa de cabine (múltiplo)'), ('multiplicador', 'Multiplicador de categoria'), ('id_pct', 'Indicador de desempenho, ID (%)'), ('fu_social_pct', 'Fator de uso: social (%)'), ('fu_residencial_pct', 'Fator de uso: residencial (%)'), ('fu_comercial_pct', 'Fator de uso: comercial (%)'), ('fu_publico_pct', 'Fator de uso: público (%)'), ('franquia', 'Volume da tarifa mínima (m³)'), ('parcela_de_desempenho_pct', 'Parcela da tarifa sujeita ao ID (%)'), ('rpu_segue_id', 'O RPU segue o ID (1 = sim, 0 = não)'), ('limite_1', 'Limite da 1ª classe (m³/mês por ligação)'), ('limite_2', 'Limite da 2ª classe (m³/mês por ligação)'), ('fator_1', 'Fator de diferenciação da 1ª classe'), ('fator_2', 'Fator de diferenciação da 2ª classe'), ('fator_3', 'Fator de diferenciação da 3ª classe')], max_length=40, verbose_name='parâmetro')),
                ('qualificador', models.CharField(blank=True, help_text='Só para os parâmetros que têm um valor por categoria ou por ano.', max_length=20, verbose_name='categoria ou ano')),
                ('valor', portal.models.base.DecimalExato(verbose_name='valor')),
                ('vigente_desde', portal.models.base.DataBrasileira(verbose_name='vale desde')),
                ('fonte', models.CharField(blank=True, max_length=200, verbose_name='cláusula ou documento')),
                ('concessao', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='parametros', to='concessoes.concessao', verbose_name='concessão')),
            ],
            options={
                'verbose_name': 'parâmetro do contrato',
                'verbose_name_plural': 'parâmetros do contrato',
                'ordering': ['concessao', 'nome', 'qualificador', '-vigente_desde'],
                'constraints': [models.UniqueConstraint(fields=('concessao', 'nome', 'qualificador', 'vigente_desde'), name='parametro_unico')],
            },
        ),
    ]
