namespace ShelterNet.Planning.Geography;

/// <summary>A stretch of street between two nodes, with no junction on the way.</summary>
/// <param name="Points">Its shape, from <paramref name="From"/> to <paramref name="To"/>.</param>
internal sealed record Link(int From, int To, double LengthMetres, double WidthMetres, GeoPoint[] Points)
{
    /// <summary>The street that it is part of, with its name and structure. Null for the way to a door.</summary>
    public Street? Street { get; init; }

    /// <summary>It leads from the street to a shelter's door.</summary>
    public bool IsDoor => Street is null;

    /// <summary>The position at this share of the way from <see cref="From"/>.</summary>
    public GeoPoint At(double fraction)
    {
        double left = fraction * Points.Zip(Points.Skip(1), (a, b) => a.MetresTo(b)).Sum();
        for (int i = 1; i < Points.Length; i++)
        {
            double metres = Points[i - 1].MetresTo(Points[i]);
            if (left < metres)
            {
                return SegmentIndex.Between(Points[i - 1], Points[i], left / metres);
            }

            left -= metres;
        }

        return Points[^1];
    }
}

/// <summary>One way along a link.</summary>
/// <param name="Lane">Twice the link's index, plus one when walked from its end to its start.</param>
internal readonly record struct Arc(int To, int Lane, double LengthMetres);

/// <summary>Where a shelter joins the streets.</summary>
/// <param name="SnapMetres">From the shelter to the street. It counts in every distance to the shelter.</param>
internal readonly record struct Entrance(int Node, double SnapMetres);
