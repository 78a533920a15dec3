#!/usr/bin/env bash
# One Apache Kafka broker in KRaft mode on loopback, for development and tests.
#
#   broker.sh fetch                                    download the jars, once
#   broker.sh run [FOLDER [PORT [CONTROLLER_PORT]]]    run in the foreground, keeping data in FOLDER
#
# Lines in FOLDER/extra.properties override the settings below.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
home=$here/../../.kafka
jars=$home/jars

fetch() {
  cmp -s "$here/pom.xml" "$jars/pom.xml" && return
  rm -rf "$jars"
  mvn --quiet --batch-mode --file "$here/pom.xml" \
    org.apache.maven.plugins:maven-dependency-plugin:2.8:copy-dependencies \
    -DoutputDirectory="$jars"
  cp "$here/pom.xml" "$jars/pom.xml"
}

run() {
  mkdir -p "${1:-$home/broker}"
  local folder port=${2:-9092} controller_port=${3:-9093}
  folder=$(cd "${1:-$home/broker}" && pwd)
  cat >"$folder/server.properties" <<EOF
process.roles=broker,controller
node.id=1
controller.quorum.voters=1@127.0.0.1:$controller_port
controller.listener.names=CONTROLLER
listeners=PLAINTEXT://127.0.0.1:$port,CONTROLLER://127.0.0.1:$controller_port
listener.security.protocol.map=PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT
inter.broker.listener.name=PLAINTEXT
log.dirs=$folder/log
auto.create.topics.enable=false
group.initial.rebalance.delay.ms=0
offsets.topic.num.partitions=1
offsets.topic.replication.factor=1
transaction.state.log.num.partitions=1
transaction.state.log.replication.factor=1
transaction.state.log.min.isr=1
EOF
  [ ! -f "$folder/extra.properties" ] || cat "$folder/extra.properties" >>"$folder/server.properties"

  local java=(java -Xmx512m -Dorg.slf4j.simpleLogger.defaultLogLevel=warn -cp "$jars/*")
  if [ ! -f "$folder/log/meta.properties" ]; then
    "${java[@]}" kafka.tools.StorageTool format --config "$folder/server.properties" \
      --cluster-id="$("${java[@]}" kafka.tools.StorageTool random-uuid)"
  fi
  echo "Kafka is starting on 127.0.0.1:$port"
  exec "${java[@]}" kafka.Kafka "$folder/server.properties"
}

for tool in java mvn; do
  command -v $tool >/dev/null || { echo "$tool is missing: install Java 17 and Maven" >&2; exit 2; }
done
case ${1:-} in
  fetch) fetch ;;
  run) fetch; run "${@:2}" ;;
  *) echo "usage: $0 fetch | run [FOLDER [PORT [CONTROLLER_PORT]]]" >&2; exit 2 ;;
esac
