using System.Globalization;

namespace ShelterNet.Server.State;

/// <summary>
/// A shelter's name in messages, routes and the store. It counts from 1 and holds for good.
/// The planner's lists take a plain <see cref="int"/> index from 0, and neither converts to the other by itself.
/// </summary>
internal readonly record struct ShelterNumber(int Value)
{
    public int Index => Value - 1;

    public static ShelterNumber OfIndex(int index) => new(index + 1);

    public override string ToString() => Value.ToString(CultureInfo.InvariantCulture);
}
