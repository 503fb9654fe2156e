"""An independent model of a shear building in OpenSees."""

import os

import openseespy.opensees as ops


def build(building, motion, kind, envelope=None):
    """`kind` is Elastic, ElasticPP or Hysteretic. Returns the steps and the step of our own analysis."""
    ops.wipe()
    ops.logFile(os.devnull, "-noEcho")
    ops.model("basic", "-ndm", 1, "-ndf", 1)
    ops.node(0, 0.0)
    ops.fix(0, 1)
    tag = 100
    for floor, (mass, walls) in enumerate(zip(building.masses, building.storeys, strict=True), 1):
        ops.node(floor, 0.0, "-mass", float(mass))
        for wall in walls:
            tag += 1
            corners = (wall.pk, wall.dk, wall.pu, max(wall.du, 1.01 * wall.dk), wall.pr, max(wall.dr, 1.02 * wall.du))
            numbers = {
                "Elastic": (wall.pk / wall.dk,),
                "ElasticPP": (wall.pk / wall.dk, wall.dk),
                "Hysteretic": (*corners, *(-value for value in corners), 1.0, 1.0, 0.0, 0.0, -wall.alpha),
            }
            ops.uniaxialMaterial(kind, tag, *map(float, numbers[kind]))
        ops.uniaxialMaterial("Parallel", floor, *range(tag - len(walls) + 1, tag + 1))
        ops.element("zeroLength", floor, floor - 1, floor, "-mat", floor, "-dir", 1, "-doRayleigh", 1)
    ops.rayleigh(building.rayleigh[0], 0.0, building.rayleigh[1], 0.0)
    ops.timeSeries("Path", 1, "-dt", motion.dt, "-values", *(10 * motion.values).tolist())
    ops.pattern("UniformExcitation", 1, 1, "-accel", 1)
    if envelope:
        ops.recorder(
            "EnvelopeElement", "-file", str(envelope), "-ele", *range(1, len(building.masses) + 1), "deformation"
        )
    ops.constraints("Plain")
    ops.numberer("Plain")
    ops.system("ProfileSPD")
    ops.algorithm("Linear", "-factorOnce")
    ops.integrator("CentralDifference")
    ops.analysis("Transient")
    substeps = building.substeps(motion)
    return (len(motion.values) - 1) * substeps, motion.dt / substeps


def peak_drifts(building, motion, kind, envelope):
    assert ops.analyze(*build(building, motion, kind, envelope)) == 0
    ops.wipe()
    return [float(text) for text in envelope.read_text().splitlines()[2].split()]
