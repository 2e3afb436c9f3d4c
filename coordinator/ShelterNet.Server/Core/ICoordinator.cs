using ShelterNet.Server.State;

namespace ShelterNet.Server.Core;

/// <summary>A way to change the city: the running coordinator, or a command that works beside it.</summary>
internal interface ICoordinator
{
    /// <summary>The city as last stored, at the present time. Taking it never waits, and it never changes.</summary>
    City City { get; }

    /// <summary>The change is on disk when this returns. If anything throws, nothing has changed.</summary>
    /// <param name="who">Whom its actions are logged under.</param>
    /// <param name="decide">Reports wait while it runs, so it does nothing slow.</param>
    T Change<T>(string who, Func<Change, T> decide);
}
