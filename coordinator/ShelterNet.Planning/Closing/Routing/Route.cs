namespace ShelterNet.Planning.Closing.Routing;

/// <summary>Where some of a group stay: one node for each of its steps, or none if they are left unplaced.</summary>
internal sealed record Route(int Group, int[] Nodes, double Km)
{
    public double Plus(double[] byNode)
    {
        double sum = Km;
        foreach (int node in Nodes)
        {
            sum += byNode[node];
        }

        return sum;
    }
}

internal readonly record struct Flow(Route Route, double People);
