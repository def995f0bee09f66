# Copies a bundle, built on the host, onto Node. Nothing runs here, so one machine builds for all
# architectures.
#   make bundle
#   docker build -f docker/Dockerfile --build-arg VARIANT=cassandra -t jsd:cassandra out/bundle

ARG VARIANT=all
ARG NODE_BASE=docker.io/library/node:24-bookworm-slim
# For the spark variant only: Spark in the cluster's version, with Java and Python 3.
ARG SPARK_BASE=docker.io/apache/spark:4.0.1-python3

FROM ${NODE_BASE} AS base-all
FROM ${NODE_BASE} AS base-cassandra
FROM ${NODE_BASE} AS base-clickhouse
FROM ${NODE_BASE} AS base-elasticsearch7
FROM ${NODE_BASE} AS base-elasticsearch8
FROM ${NODE_BASE} AS base-elasticsearch9
FROM ${NODE_BASE} AS base-opensearch
FROM ${NODE_BASE} AS base-mysql
FROM ${NODE_BASE} AS base-gerrit

FROM ${SPARK_BASE} AS base-spark
# This binary also travels to the executors, which is why the Node base has glibc.
COPY --from=base-all /usr/local/bin/node /usr/local/bin/node
# Java finds neither a name nor a home for a UID that /etc/passwd lacks. Spark can be given both,
# and Hadoop asks for the name only to cache file systems by user.
ENV SPARK_USER=jsd \
    SPARK_SUBMIT_OPTS="-Duser.home=/tmp -Dspark.hadoop.fs.file.impl.disable.cache=true"

FROM base-${VARIANT}
ARG VARIANT
LABEL org.opencontainers.image.title="jsd (${VARIANT})" \
      org.opencontainers.image.description="Service dependency graphs from stored Jaeger and Zipkin traces" \
      org.opencontainers.image.licenses="Apache-2.0"
COPY ${VARIANT}/ /app/

# The Spark job's folder and user, so that mounts and file modes made for it still fit.
WORKDIR /app
USER 185
ENTRYPOINT ["node", "/app/jsd.mjs"]
CMD []
