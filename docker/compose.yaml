# Jaeger on Elasticsearch, with a demo to trace and jsd redoing the graph each minute.
#   make bundle && docker compose -f docker/compose.yaml up --build
# Order a ride at http://localhost:8080, then open http://localhost:16686/dependencies.
name: jsd

services:
  jsd:
    build:
      context: ../out/bundle
      dockerfile: ../../docker/Dockerfile
      args: { VARIANT: elasticsearch8 }
    command: ["--schedule", "* * * * *", "yesterday..today"]
    environment:
      ES_NODES: http://elasticsearch:9200
    read_only: true
    depends_on:
      elasticsearch: { condition: service_healthy }

  elasticsearch:
    image: docker.elastic.co/elasticsearch/elasticsearch:8.19.4
    environment:
      discovery.type: single-node
      xpack.security.enabled: "false"
      ES_JAVA_OPTS: -Xms512m -Xmx512m
    healthcheck:
      test: ["CMD", "curl", "--fail", "http://localhost:9200/_cluster/health"]
      interval: 5s
      retries: 60

  jaeger:
    image: jaegertracing/jaeger:2.12.0
    command: ["--config", "/etc/jaeger.yaml"]
    configs:
      - { source: jaeger, target: /etc/jaeger.yaml }
    ports: ["127.0.0.1:16686:16686"]
    depends_on:
      elasticsearch: { condition: service_healthy }

  hotrod:
    image: jaegertracing/example-hotrod:1.75.0
    command: [all]
    environment:
      OTEL_EXPORTER_OTLP_ENDPOINT: http://jaeger:4318
    ports: ["127.0.0.1:8080:8080"]
    depends_on: [jaeger]

configs:
  jaeger:
    content: |
      receivers:
        otlp: { protocols: { http: { endpoint: "0.0.0.0:4318" } } }
      exporters:
        jaeger_storage_exporter: { trace_storage: traces }
      extensions:
        jaeger_query:
          storage: { traces: traces }
        jaeger_storage:
          backends:
            traces:
              elasticsearch: { server_urls: ["http://elasticsearch:9200"] }
      service:
        extensions: [jaeger_storage, jaeger_query]
        pipelines:
          traces: { receivers: [otlp], exporters: [jaeger_storage_exporter] }
