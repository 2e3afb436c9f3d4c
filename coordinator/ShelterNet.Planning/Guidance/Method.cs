namespace ShelterNet.Planning.Guidance;

/// <summary>A way to guide people.</summary>
internal enum Method
{
    Seqn,
    Seqnr,

    /// <summary>SEQNR that never reserves the seats which a shelter's own forecast arrivals will need.</summary>
    SeqnrOwn,
    MindrN,
    MindrF,
    MindrV,
    Mintr,
    Earliest,
    Live,
}

internal static class Methods
{
    extension(Method method)
    {
        /// <summary>As on the command line and in JSON.</summary>
        public string Name => method switch
        {
            Method.SeqnrOwn => "seqnr-own",
            Method.MindrN => "mindr-n",
            Method.MindrF => "mindr-f",
            Method.MindrV => "mindr-v",
            _ => method.ToString().ToLowerInvariant(),
        };

        /// <summary>Whether it gives each person their own instruction, and so has to know who they are.</summary>
        public bool IsIndividual => method is Method.MindrV or Method.Mintr or Method.Earliest;
    }
}
