"""What every tariff needs and no tariff defines. Beside its packages:

settings, ambiente, producao       settings, what they need from the machine, and what production refuses
cli, wsgi, celery, supervisor      entry points, and the launcher that runs them together
apps, urls, middleware, registros  wiring, what every request goes through, and JSON logs
sitio, mesa, campos                the admin site, its work desk, and form fields for numbers and dates
bloqueio, senhas_iniciais          sign-in locks, and the first start's passwords
arquivos, fila, tasks              the file store, the broker, and the sweep and e-mail tasks
pdf, assinatura, qr                Typst, PAdES signatures and QR codes
"""
