using ShelterNet.Planning;

namespace ShelterNet.Server.State;

/// <summary>The methods that a sign can carry out. The numbers are stored.</summary>
internal enum PlanMethod
{
    Live = 0,
    MindrF = 1,
    MindrN = 2,
}

/// <summary>The methods as options and JSON spell them.</summary>
internal static class PlanMethods
{
    public static IReadOnlyList<string> Names { get; } = ["live", "mindr-f", "mindr-n"];

    public static string NameOf(PlanMethod method) => Names[(int)method];

    public static PlanMethod Parse(string name) => Names.ToList().IndexOf(name.ToLowerInvariant()) is >= 0 and var index
        ? (PlanMethod)index
        : throw new InputException($"Signs can carry out {string.Join(", ", Names)}, but not '{name}'. The other methods need to know who each arrival is; try them with 'simulate'.");
}
