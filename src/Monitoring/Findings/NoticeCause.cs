namespace TrialMonitor.Monitoring;

/// <summary>Why the statistician is told something.</summary>
internal enum NoticeCause
{
    /// <summary>The trial is closed, so it takes no more looks.</summary>
    Closed,

    /// <summary>The schedule holds no further look at an endpoint.</summary>
    NoLookScheduled,

    /// <summary>A threshold has spent all its alpha.</summary>
    AlphaExhausted,

    /// <summary>Past looks spent what the next one could have.</summary>
    AlphaSpentAhead,

    /// <summary>Fewer than two strata have the patients or events to be tested.</summary>
    TooFewStrata,

    /// <summary>The outcomes allow no test, as when they do not vary.</summary>
    NothingToTest,

    /// <summary>An analysis would pass the memory limit.</summary>
    MemoryLimit,

    /// <summary>Allocation has changed over time, and the plan has no periods.</summary>
    AllocationDrift,

    /// <summary>The paper's statistic is used on strata of very different sizes.</summary>
    UnequalStrata,

    /// <summary>A threshold has spent nine tenths of its alpha.</summary>
    AlphaLow,

    /// <summary>New patients have arrived since the close.</summary>
    PatientsAfterClose,

    /// <summary>Events are rejected for an arm, level or value that the plan does not allow.</summary>
    UnknownName,

    /// <summary>An amendment took patients out of the analyses.</summary>
    PatientsLeft,

    /// <summary>An event is dated far ahead.</summary>
    StrayTime,

    /// <summary>Looks, or the close, were voided.</summary>
    Voided,

    /// <summary>An amendment made rejected events usable.</summary>
    EventsTakenIn,

    /// <summary>A retraction that came first keeps a new patient out.</summary>
    BarredPatient,

    /// <summary>An outcome that was accepted turned out to lie outside follow-up.</summary>
    OutcomeSetAside,

    /// <summary>The store was restored from a backup.</summary>
    Restored,

    /// <summary>The store lost entries that it had acknowledged.</summary>
    StoreWentBackwards,

    /// <summary>Events may have been lost before they reached the journal.</summary>
    InputLost,

    /// <summary>The trial's plan file could not be used.</summary>
    PlanNotAdopted,

    /// <summary>The trial's data have stopped, or the service is not folding them.</summary>
    Stalled,

    /// <summary>A retraction is dated before its patient's enrolment, and so has no effect.</summary>
    RetractionIgnored,

    /// <summary>Many events in a row were rejected.</summary>
    EventsRejected,

    /// <summary>Many patients in a row have an outcome and no arm.</summary>
    ArmsMissing,

    /// <summary>Many patients in a row lack what would place them in a stratum or a block.</summary>
    PatientsUnplaced,

    /// <summary>The service was started for a drill, and sends nothing.</summary>
    Rehearsal,
}
