using ShelterNet.Planning.Closing.Routing;
using ShelterNet.Planning.Closing.Search;

namespace ShelterNet.Planning.Closing.Methods;

/// <summary>The NOMOVE baseline: the fewest person-km, which is to close no shelter before it must or is empty.</summary>
internal static class NoMove
{
    /// <summary>No schedule has fewer person-km than the bound. Whether there is a solution does not hang on the deadline.</summary>
    public static (Solution? Solution, double KmBound) Solve(Instance instance, Deadline deadline)
    {
        if ((Greedy.Feasible(instance) ?? AnyMoves(instance)) is not { } quick)
        {
            return (null, 0);
        }

        (Solution? routed, double kmBound) = WholePeople.Route(instance, instance.Latest, deadline);
        return (routed?.PersonKm < quick.PersonKm ? routed : quick, kmBound);
    }

    /// <summary>The same, with fractions of people settled exactly rather than by rounding.</summary>
    public static Solution Exact(Instance instance, Solution rounded, double kmBound, Deadline deadline) =>
        !Solution.Reaches(kmBound, rounded.PersonKm) && IntegerMoves.Solve(instance, instance.Latest, deadline).Solution is { } exact && exact.PersonKm < rounded.PersonKm
            ? exact
            : rounded;

    private static Solution? AnyMoves(Instance instance) => WholePeople.Route(instance.WithFreeMoves(), instance.Latest, Deadline.Never).Solution is { } any
        ? Solution.Of(instance, any.Flows(instance))
        : null;
}
