using Microsoft.Extensions.Time.Testing;
using TrialMonitor.Ingest;
using TrialMonitor.Live;
using TrialMonitor.Storage;

namespace TrialMonitor.Tests;

public sealed class TopicWatchTests
{
    [Fact]
    public async Task A_survey_that_hangs_does_not_leave_the_last_one_standing()
    {
        using var broker = new ScriptedBroker();
        await using var service = new TestService(SampleTrial.Plan());
        await service.StartAsync();
        var served = (ServedTrials)service.Host.Services.GetService(typeof(ServedTrials))!;
        var topic = new KafkaTopic(broker.Hosts, ScriptedBroker.Topic, KafkaSettings.None);
        var source = new KafkaSource(topic, Shared: false, CheckEvery: TimeSpan.FromSeconds(5));
        var sink = new JournalSink(service.Store, served, new TopicReader(topic.Group, topic.Name));
        var clock = new FakeTimeProvider();
        using var watch = new TopicWatch(source, sink, new KafkaProgress(), clock);
        await Eventually.True(watch.Poll);
        Assert.Null(watch.Latest.Trouble);

        // The broker answers nothing while a script runs.
        broker.With(_ =>
        {
            clock.Advance(source.CheckEvery);
            watch.Poll();
            clock.Advance(TimeSpan.FromSeconds(61));
            watch.Poll();
        });

        Assert.Contains("has hung", watch.Latest.Trouble);
        await Eventually.True(watch.Poll);
        Assert.Null(watch.Latest.Trouble);
    }
}
