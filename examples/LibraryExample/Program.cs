using IncrementalStats;

var sample = new StratifiedSample(strata: 3);
var boundary = new InformationBoundary();
var random = new Random(1);
for (var look = 1; look <= 4; look++)
{
    for (var i = 0; i < 150; i++)
    {
        var stratum = i % 3;
        var arm = i % 2 == 0 ? Arm.Treated : Arm.Control;
        var effect = stratum == 0 && arm == Arm.Treated ? 20 : 0;
        sample.Add(stratum, arm, outcome: random.Next(100) + effect);
    }
    var result = sample.Test();
    var spent = SpendingFunction.OBrienFleming.Spent(alpha: 0.05, fraction: look / 4.0);
    var level = boundary.Next(result.Information, spent);
    Console.WriteLine($"p = {result.PWeighted:G2}, level = {level:G2}, crossed: {result.PWeighted <= level}");
}
