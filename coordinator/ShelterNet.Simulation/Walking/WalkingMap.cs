using ShelterNet.Planning.Geography;

namespace ShelterNet.Simulation.Walking;

/// <summary>What walkers know of a town. It is worked out on first use, so share one between runs and threads.</summary>
internal sealed class WalkingMap(StreetNetwork streets)
{
    private readonly float[]?[] _metresTo = new float[streets.Entrances.Count][];
    private readonly Lazy<Catchments> _catchments = new(() => new Catchments(streets));

    public StreetNetwork Streets => streets;

    public Catchments Catchments => _catchments.Value;

    /// <summary>By node. Single precision halves what a city's worth of these takes.</summary>
    public float[] MetresTo(int shelter) => _metresTo[shelter] ??= Array.ConvertAll(streets.MetresTo(shelter), metres => (float)metres);

    /// <summary>
    /// The route choice of thesis 3.3.1: one of the next junctions that are nearer to the shelter, with a chance
    /// in proportion to the inverse of the walk by way of it.
    /// </summary>
    /// <param name="chance">Uniform in [0, 1).</param>
    public Arc Choose(int node, int shelter, double chance)
    {
        float[] metres = MetresTo(shelter);
        double total = 0;
        foreach (Arc arc in streets.ArcsFrom(node))
        {
            total += metres[arc.To] < metres[node] ? 1 / (arc.LengthMetres + metres[arc.To]) : 0;
        }

        double left = chance * total;
        Arc? chosen = null;
        foreach (Arc arc in streets.ArcsFrom(node))
        {
            if (metres[arc.To] < metres[node] && left >= 0)
            {
                chosen = arc;
                left -= 1 / (arc.LengthMetres + metres[arc.To]);
            }
        }

        return chosen ?? throw new InvalidOperationException($"No street leads from node {node} to shelter {shelter}.");
    }
}
