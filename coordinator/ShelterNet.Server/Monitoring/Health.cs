namespace ShelterNet.Server.Monitoring;

/// <summary>Which of the coordinator's own parts are not working.</summary>
/// <param name="parts">Each with what gives its problem, or null while it has none.</param>
internal sealed class Health(params (string Name, Func<string?> Problem)[] parts)
{
    public string[] Failing() => [.. parts.Where(part => part.Problem() is not null).Select(part => part.Name)];
}
