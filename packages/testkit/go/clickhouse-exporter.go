// Gives the OpenTelemetry collector's ClickHouse exporter the OTLP JSON lines on standard input, one
// batch of spans for each. The argument is its configuration, as JSON.
package main

import (
	"context"
	"encoding/json"
	"os"

	"github.com/open-telemetry/opentelemetry-collector-contrib/exporter/clickhouseexporter"
	"go.opentelemetry.io/collector/component/componenttest"
	"go.opentelemetry.io/collector/confmap"
	"go.opentelemetry.io/collector/exporter/exportertest"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

func main() {
	var given map[string]any
	check(json.Unmarshal([]byte(os.Args[1]), &given))
	factory := clickhouseexporter.NewFactory()
	config := factory.CreateDefaultConfig()
	check(confmap.NewFromStringMap(given).Unmarshal(config))

	ctx := context.Background()
	exporter, err := factory.CreateTraces(ctx, exportertest.NewNopSettings(factory.Type()), config)
	check(err)
	check(exporter.Start(ctx, componenttest.NewNopHost()))
	for input := json.NewDecoder(os.Stdin); input.More(); {
		var batch json.RawMessage
		check(input.Decode(&batch))
		traces, err := (&ptrace.JSONUnmarshaler{}).UnmarshalTraces(batch)
		check(err)
		check(exporter.ConsumeTraces(ctx, traces))
	}
	check(exporter.Shutdown(ctx))
}
