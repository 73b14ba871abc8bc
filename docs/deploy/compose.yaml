# Fill in portal.env, set SENHA_DO_BANCO, and put an HTTPS proxy in front of 127.0.0.1:8000.
name: portal-tarifario

x-portal: &portal
  build: { context: ../.., dockerfile: docs/deploy/Containerfile }
  env_file: portal.env
  environment:
    DATABASE_URL: postgres://portal:${SENHA_DO_BANCO:?}@banco/portal
    CELERY_BROKER_URL: redis://fila/0
  volumes: ["dados:/var/lib/portal-tarifario"]
  restart: unless-stopped
  depends_on:
    preparar: { condition: service_completed_successfully }
    fila: { condition: service_started }

services:
  banco:
    image: postgres:15
    environment: { POSTGRES_USER: portal, POSTGRES_PASSWORD: "${SENHA_DO_BANCO:?}" }
    volumes: ["banco:/var/lib/postgresql/data"]
    healthcheck: { test: pg_isready -h 127.0.0.1 -U portal, interval: 3s, retries: 20 }
    restart: unless-stopped
  fila:
    image: redis:7
    restart: unless-stopped
  preparar:
    <<: *portal
    command: portal-tarifario preparar
    restart: "no"
    depends_on:
      banco: { condition: service_healthy }
  web:
    <<: *portal
    ports: ["127.0.0.1:8000:8000"]
  worker:
    <<: *portal
    command: celery --quiet --app=portal.celery worker --concurrency=2 --without-gossip --without-mingle --without-heartbeat
  agendador:
    <<: *portal
    command: celery --quiet --app=portal.celery beat

volumes:
  banco:
  dados:
