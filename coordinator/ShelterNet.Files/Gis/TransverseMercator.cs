using ShelterNet.Planning.Geography;

namespace ShelterNet.Files.Gis;

/// <summary>The Gauss–Krüger projection, by Krüger's series to the third order: a millimetre within any zone.</summary>
internal sealed class TransverseMercator
{
    private readonly double _centralMeridian;
    private readonly double _radiusMetres;
    private readonly double _originXi;
    private readonly double[] _beta;
    private readonly double[] _delta;

    public TransverseMercator(Ellipsoid ellipsoid, GeoPoint origin, double scale)
    {
        double n = ellipsoid.Flattening / (2 - ellipsoid.Flattening), n2 = n * n, n3 = n2 * n;
        _centralMeridian = origin.Lon;
        _radiusMetres = scale * ellipsoid.RadiusMetres / (1 + n) * (1 + (n2 / 4) + (n2 * n2 / 64));
        _beta = [(n / 2) - (2 * n2 / 3) + (37 * n3 / 96), (n2 / 48) + (n3 / 15), 17 * n3 / 480];
        _delta = [(2 * n) - (2 * n2 / 3) - (2 * n3), (7 * n2 / 3) - (8 * n3 / 5), 56 * n3 / 15];

        // The rectifying latitude of the origin, from which northings are counted.
        double lat = double.DegreesToRadians(origin.Lat);
        _originXi = lat - (((3 * n / 2) - (9 * n3 / 16)) * Math.Sin(2 * lat))
            + (15 * n2 / 16 * Math.Sin(4 * lat)) - (35 * n3 / 48 * Math.Sin(6 * lat));
    }

    /// <summary>From metres east and north of the origin to degrees on the same ellipsoid.</summary>
    public GeoPoint Inverse(double eastMetres, double northMetres)
    {
        double xi = (northMetres / _radiusMetres) + _originXi, eta = eastMetres / _radiusMetres;
        double sphereXi = xi, sphereEta = eta;
        for (int j = 1; j <= _beta.Length; j++)
        {
            sphereXi -= _beta[j - 1] * Math.Sin(2 * j * xi) * Math.Cosh(2 * j * eta);
            sphereEta -= _beta[j - 1] * Math.Cos(2 * j * xi) * Math.Sinh(2 * j * eta);
        }

        double conformal = Math.Asin(Math.Sin(sphereXi) / Math.Cosh(sphereEta)), lat = conformal;
        for (int j = 1; j <= _delta.Length; j++)
        {
            lat += _delta[j - 1] * Math.Sin(2 * j * conformal);
        }

        double lon = Math.Atan2(Math.Sinh(sphereEta), Math.Cos(sphereXi));
        return new GeoPoint(double.RadiansToDegrees(lat), _centralMeridian + double.RadiansToDegrees(lon));
    }
}

/// <param name="RadiusMetres">At the equator.</param>
internal sealed record Ellipsoid(double RadiusMetres, double Flattening)
{
    public static Ellipsoid Grs80 { get; } = new(6_378_137, 1 / 298.257222101);

    public static Ellipsoid Bessel { get; } = new(6_377_397.155, 1 / 299.1528128);

    public double EccentricitySquared => Flattening * (2 - Flattening);

    public static Ellipsoid Of(bool tokyoDatum) => tokyoDatum ? Bessel : Grs80;

    /// <summary>The radius of curvature in the prime vertical.</summary>
    public double NormalMetres(double latRadians) =>
        RadiusMetres / Math.Sqrt(1 - (EccentricitySquared * Math.Pow(Math.Sin(latRadians), 2)));
}
