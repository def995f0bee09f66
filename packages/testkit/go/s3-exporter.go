// Gives the OpenTelemetry collector's S3 exporter the lines on standard input, one object for each. A
// line holds a `batch` of OTLP JSON, and the time `at` which it is exported. The argument is the
// exporter's configuration, as JSON.
package main

import (
	"bytes"
	"context"
	"encoding/json"
	"os"
	"time"

	"github.com/open-telemetry/opentelemetry-collector-contrib/exporter/awss3exporter"
	"github.com/tilinna/clock"
	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/component/componenttest"
	"go.opentelemetry.io/collector/confmap"
	"go.opentelemetry.io/collector/exporter/exportertest"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

func main() {
	var given map[string]any
	check(json.Unmarshal([]byte(os.Args[1]), &given))
	factory := awss3exporter.NewFactory()
	config := factory.CreateDefaultConfig()
	check(confmap.NewFromStringMap(given).Unmarshal(config))

	ctx := context.Background()
	settings := exportertest.NewNopSettings(factory.Type())
	traces := must(factory.CreateTraces(ctx, settings, config))
	logs := must(factory.CreateLogs(ctx, settings, config))
	exporters := []component.Component{traces, logs}
	for _, exporter := range exporters {
		check(exporter.Start(ctx, componenttest.NewNopHost()))
	}

	for input := json.NewDecoder(os.Stdin); input.More(); {
		var line struct {
			At    time.Time
			Batch json.RawMessage
		}
		check(input.Decode(&line))
		// The exporter names an object by the clock in its context.
		then := clock.Context(ctx, clock.NewMock(line.At))
		if bytes.HasPrefix(line.Batch, []byte(`{"resourceLogs"`)) {
			check(logs.ConsumeLogs(then, must((&plog.JSONUnmarshaler{}).UnmarshalLogs(line.Batch))))
		} else {
			check(traces.ConsumeTraces(then, must((&ptrace.JSONUnmarshaler{}).UnmarshalTraces(line.Batch))))
		}
	}
	for _, exporter := range exporters {
		check(exporter.Shutdown(ctx))
	}
}
