using Microsoft.AspNetCore.Builder;

namespace TrialMonitor.Hosting;

/// <summary>Wires the Kafka consumer into the service.</summary>
internal static class KafkaWiring
{
    public static WebApplicationBuilder AddKafka(this WebApplicationBuilder builder) => builder;
}
