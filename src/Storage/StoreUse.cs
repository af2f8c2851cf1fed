namespace TrialMonitor.Storage;

internal enum StoreUse
{
    /// <summary>The store must be there already. It keeps its format, and may be read-only.</summary>
    Read,

    /// <summary>The store must be there already, so that a mistyped path is an error.</summary>
    Existing,

    CreateIfAbsent,

    /// <summary>Created if absent. A data folder is then held against any other service.</summary>
    Service,

    /// <summary>A place for <see cref="StoreCopy"/> to fill. It is created if absent, without any table.</summary>
    CopyTarget,
}
