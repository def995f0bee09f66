// Gives the OpenTelemetry collector's file exporter the OTLP JSON lines on standard input, one batch
// for each. The arguments are its configuration, as JSON, and the feature gates to turn on.
package main

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"os"

	"github.com/open-telemetry/opentelemetry-collector-contrib/exporter/fileexporter"
	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/component/componenttest"
	"go.opentelemetry.io/collector/confmap"
	"go.opentelemetry.io/collector/exporter/exportertest"
	"go.opentelemetry.io/collector/featuregate"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/pmetric"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

func main() {
	for _, gate := range os.Args[2:] {
		check(featuregate.GlobalRegistry().Set(gate, true))
	}
	var given map[string]any
	check(json.Unmarshal([]byte(os.Args[1]), &given))
	factory := fileexporter.NewFactory()
	config := factory.CreateDefaultConfig()
	check(confmap.NewFromStringMap(given).Unmarshal(config))

	ctx := context.Background()
	settings := exportertest.NewNopSettings(factory.Type())
	traces := must(factory.CreateTraces(ctx, settings, config))
	logs := must(factory.CreateLogs(ctx, settings, config))
	metrics := must(factory.CreateMetrics(ctx, settings, config))
	exporters := []component.Component{traces, logs, metrics}
	for _, exporter := range exporters {
		check(exporter.Start(ctx, componenttest.NewNopHost()))
	}

	lines := bufio.NewScanner(os.Stdin)
	lines.Buffer(nil, 1<<26)
	for lines.Scan() {
		switch line := lines.Bytes(); {
		case bytes.HasPrefix(line, []byte(`{"resourceLogs"`)):
			check(logs.ConsumeLogs(ctx, must((&plog.JSONUnmarshaler{}).UnmarshalLogs(line))))
		case bytes.HasPrefix(line, []byte(`{"resourceMetrics"`)):
			check(metrics.ConsumeMetrics(ctx, must((&pmetric.JSONUnmarshaler{}).UnmarshalMetrics(line))))
		default:
			check(traces.ConsumeTraces(ctx, must((&ptrace.JSONUnmarshaler{}).UnmarshalTraces(line))))
		}
	}
	check(lines.Err())
	for _, exporter := range exporters {
		check(exporter.Shutdown(ctx))
	}
}
