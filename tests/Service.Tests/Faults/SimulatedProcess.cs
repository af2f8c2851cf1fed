using TrialMonitor.Alerts;
using TrialMonitor.Channels;
using TrialMonitor.Live;
using TrialMonitor.Storage;

namespace TrialMonitor.Tests;

/// <summary>One replica's memory: the service's own parts, without their threads. A crash throws it away.</summary>
internal sealed class SimulatedProcess
{
    public static readonly DeliveryOptions Options = new() { RemindAfter = TimeSpan.FromMinutes(15) };
    public static readonly SubscriptionRules Rules = new(Options, new EmailSender(new SmtpOptions()));

    private static readonly SourcedPlan[] Plans =
    [
        .. SimulatedInput.Trials.Select(trial => new SourcedPlan(
            PlanReader.Read(SimulatedInput.Plan(trial), trial),
            trial
        )),
    ];

    private readonly JournalSink sink;
    private readonly Dictionary<int, long> positions;
    private KafkaBatch? unstored;

    /// <param name="otherPlans">Those beside the plans of <see cref="SimulatedInput"/>.</param>
    public SimulatedProcess(Store store, string name, ISender sender, IEnumerable<SourcedPlan> otherPlans)
    {
        var served = ServedTrials.Adopt(store, [.. Plans, .. otherPlans], Limits.Default);
        Outbox = new Outbox(store.Database, Options);
        Replica = new Replica(store, served, Outbox, name, TimeSpan.FromSeconds(10));
        DeliveryDispatcher = new DeliveryDispatcher(Outbox, sender, Rules, Options);
        sink = new JournalSink(store, served, new TopicReader("group", "events"));
        positions = sink.Positions().ToDictionary(pair => pair.Key, pair => pair.Value.Offset);
    }

    public Outbox Outbox { get; }
    public Replica Replica { get; }
    public DeliveryDispatcher DeliveryDispatcher { get; }

    /// <summary>Every process reads every partition, as if each had lost them and did not know it yet.</summary>
    /// <returns>Whether there was anything to read.</returns>
    public bool Consume(SimulatedInput input, Random random)
    {
        if (unstored is null)
        {
            unstored = new KafkaBatch();
            var partitions = input.Partitions.ToArray();
            random.Shuffle(partitions);
            foreach (var partition in partitions)
            {
                var from = positions.GetValueOrDefault(partition[0].Partition);
                foreach (var message in partition.Where(message => message.Offset >= from).Take(random.Next(1, 8)))
                {
                    unstored.Add(message);
                    unstored.Cover(message.Partition, from, new PartitionPosition(message.Offset + 1));
                }
            }

            foreach (var (partition, span) in unstored.Spans)
                positions[partition] = span.To.Offset;
        }

        var any = unstored.Messages.Count > 0;
        if (any)
            Assert.True(sink.Append(unstored));
        unstored = null;
        return any;
    }
}
