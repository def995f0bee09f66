// Gives the OpenTelemetry collector's servicegraph connector the spans of a file, once for each
// loss, and prints a JSON list of its links for each. The file holds OTLP JSON lines or, if its name
// ends in .zst, OTLP protobuf messages behind their lengths. A loss is "none", "servers" or
// "service=NAME", as in packages/core/test/losses.ts.
package main

import (
	"bytes"
	"context"
	"encoding/binary"
	"encoding/json"
	"maps"
	"os"
	"strings"
	"time"

	"github.com/klauspost/compress/zstd"
	"github.com/open-telemetry/opentelemetry-collector-contrib/connector/servicegraphconnector"
	"go.opentelemetry.io/collector/component/componenttest"
	"go.opentelemetry.io/collector/connector/connectortest"
	"go.opentelemetry.io/collector/consumer/consumertest"
	"go.opentelemetry.io/collector/pdata/pmetric"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

type ends struct{ parent, child string }

func main() {
	all := read(os.Args[1])
	for _, loss := range os.Args[2:] {
		links := []map[string]any{}
		for link, calls := range connect(without(all, loss), 500*time.Millisecond) {
			links = append(links, map[string]any{"parent": link.parent, "child": link.child, "callCount": calls})
		}
		check(json.NewEncoder(os.Stdout).Encode(links))
	}
}

func read(path string) ptrace.Traces {
	data := must(os.ReadFile(path))
	all := ptrace.NewTraces()
	add := func(batch ptrace.Traces) { batch.ResourceSpans().MoveAndAppendTo(all.ResourceSpans()) }
	if !strings.HasSuffix(path, ".zst") {
		for line := range bytes.Lines(data) {
			add(must((&ptrace.JSONUnmarshaler{}).UnmarshalTraces(line)))
		}
		return all
	}
	for data = must(must(zstd.NewReader(nil)).DecodeAll(data, nil)); len(data) > 0; {
		end := 4 + binary.BigEndian.Uint32(data)
		add(must((&ptrace.ProtoUnmarshaler{}).UnmarshalTraces(data[4:end])))
		data = data[end:]
	}
	return all
}

func without(all ptrace.Traces, loss string) ptrace.Traces {
	rest := ptrace.NewTraces()
	all.CopyTo(rest)
	for _, resource := range rest.ResourceSpans().All() {
		name, _ := resource.Resource().Attributes().Get("service.name")
		for _, scope := range resource.ScopeSpans().All() {
			scope.Spans().RemoveIf(func(span ptrace.Span) bool {
				id := span.SpanID()
				isTenth := binary.BigEndian.Uint32(id[4:])%10 == 0
				return loss == "service="+name.Str() || loss == "servers" && isTenth && span.Kind() == ptrace.SpanKindServer
			})
		}
	}
	return rest
}

// The connector is at its best here: it drops nothing, and no span expires before all have come.
func connect(spans ptrace.Traces, wait time.Duration) map[ends]int64 {
	factory := servicegraphconnector.NewFactory()
	config := factory.CreateDefaultConfig().(*servicegraphconnector.Config)
	config.Store.MaxItems = 2 * spans.SpanCount()
	config.Store.TTL = time.Nanosecond
	config.StoreExpirationLoop = wait
	config.MetricsFlushInterval = new(time.Duration)

	ctx := context.Background()
	sink := new(consumertest.MetricsSink)
	connector := must(factory.CreateTracesToMetrics(ctx, connectortest.NewNopSettings(factory.Type()), config, sink))
	started := time.Now()
	check(connector.Start(ctx, componenttest.NewNopHost()))
	defer connector.Shutdown(ctx)
	check(connector.ConsumeTraces(ctx, spans))
	if time.Since(started) >= wait {
		return connect(spans, 2*wait)
	}

	// Unpaired spans give their links as they expire, and each empty batch flushes the counters.
	time.Sleep(wait - time.Since(started))
	var calls map[ends]int64
	for {
		time.Sleep(wait / 2)
		check(connector.ConsumeTraces(ctx, ptrace.NewTraces()))
		flushed := sink.AllMetrics()
		latest := callsIn(flushed[len(flushed)-1])
		if maps.Equal(calls, latest) {
			return calls
		}
		calls = latest
	}
}

func callsIn(metrics pmetric.Metrics) map[ends]int64 {
	calls := map[ends]int64{}
	for _, metric := range metrics.ResourceMetrics().At(0).ScopeMetrics().At(0).Metrics().All() {
		if metric.Name() != "traces_service_graph_request_total" {
			continue
		}
		for _, point := range metric.Sum().DataPoints().All() {
			client, _ := point.Attributes().Get("client")
			server, _ := point.Attributes().Get("server")
			calls[ends{client.Str(), server.Str()}] += point.IntValue()
		}
	}
	return calls
}
