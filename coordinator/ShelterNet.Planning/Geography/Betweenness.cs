namespace ShelterNet.Planning.Geography;

/// <summary>How many shortest paths, counted in hops, pass through each node (Brandes's algorithm).</summary>
internal static class Betweenness
{
    /// <summary>A larger network is estimated from this many evenly spaced sources, or fewer where it is a whole city.</summary>
    private const int MostSources = 2000;
    private const int MostNodeVisits = 40_000_000;

    /// <summary>In proportion only.</summary>
    public static double[] Of(StreetNetwork streets)
    {
        int count = streets.Nodes.Count, sources = Math.Min(count, Math.Clamp(MostNodeVisits / Math.Max(1, count), 50, MostSources));
        double[] total = new double[count], paths = new double[count], through = new double[count];
        int[] hops = new int[count], order = new int[count];
        for (int sample = 0; sample < sources; sample++)
        {
            int source = (int)((long)sample * count / sources), reached = 1;
            Array.Fill(hops, -1);
            (order[0], hops[source], paths[source]) = (source, 0, 1);
            for (int i = 0; i < reached; i++)
            {
                int node = order[i];
                foreach (Arc arc in streets.ArcsFrom(node))
                {
                    if (hops[arc.To] < 0)
                    {
                        (hops[arc.To], paths[arc.To], order[reached++]) = (hops[node] + 1, 0, arc.To);
                    }

                    paths[arc.To] += hops[arc.To] == hops[node] + 1 ? paths[node] : 0;
                }
            }

            for (int i = reached - 1; i > 0; i--)
            {
                int node = order[i];
                through[node] = 0;
                foreach (Arc arc in streets.ArcsFrom(node))
                {
                    through[node] += hops[arc.To] == hops[node] + 1 ? paths[node] / paths[arc.To] * (1 + through[arc.To]) : 0;
                }

                total[node] += through[node];
            }
        }

        return total;
    }
}
