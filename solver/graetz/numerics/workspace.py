"""Work arrays of the march, allocated once."""

import functools
from typing import Any, NamedTuple, TypeVar

import numpy as np

from graetz.arrays import Block, Counts, Matrix, Vector
from graetz.numerics.compiling.references import Packed, packing, unpacker
from graetz.numerics.contract import LAYER_ENTRIES, Eddy, Flow, Sources
from graetz.numerics.problem import TRANSPORTED

Arrays = TypeVar("Arrays", bound=NamedTuple)
MIXING_DEPTH = 6

# The rows of `System.scratch`. Each has one use.
EAST, FACE_WEIGHT = 0, 1  # momentum's, by face: E without the closure's slope, and the weight of the outer u
OUTER_LEVER, INNER_LEVER = 2, 3  # by face: how the balance of the cell on each side changes with F
RATIO, OFFSET, RESPONSE = 4, 5, 6  # of an elimination: phi_j = ratio phi_j+1 + offset + response dp/dx
ADMITTANCE, IMPOSED = 7, 8  # energy's, by wall
CORRECTION = 9  # to a model's variable, by node
TURBULENT_PRANDTL = 10  # by face
SCRATCH_ROWS = 11


class Section(NamedTuple):
    """The grid at one station."""

    points: Vector  # y of faces and centres in turn
    inverse_gap: Vector  # by face: 1 / distance between its nodes
    reach: Vector  # r / that distance
    weight: Vector  # phi_face = phi_f + weight * (phi_f+1 - phi_f)
    far_share: Vector  # how far the second wall's friction and roughness count here
    width: Vector  # by node
    area: Vector  # integral of r dy


class Material(NamedTuple):
    density: Vector  # by node
    face_density: Vector
    viscosity: Vector  # by face, dynamic
    conduction: Vector  # by face, k / c_p
    lagged: Vector  # by node: the enthalpy that sets the properties, where they have to trail behind


class Transport(NamedTuple):
    """What carries every variable: along x from the earlier stations, and across."""

    mass: Matrix  # [station % 3, node]: m = rho u A
    edge_mass: Matrix  # the same if the free stream filled the cell
    inertia: Vector  # dm/dx = weights[0] * m - inertia
    upstream: Matrix  # [row, node]: d(m phi)/dx = weights[0] * m phi - upstream
    force: Vector  # of the free stream's pressure gradient


class System(NamedTuple):
    """own_j phi_j + west_j-1 (phi_j - phi_j-1) + east_j (phi_j - phi_j+1) = right_j, and scratch rows."""

    west: Vector
    east: Vector
    own: Vector
    right: Vector
    scratch: Matrix


class Mixing(NamedTuple):
    """The history of Anderson's acceleration."""

    before: Matrix  # the state going into an iteration
    scale: Matrix
    images: Block
    residuals: Block
    gram: Matrix
    normal: Matrix


class Work(NamedTuple):
    section: Section
    material: Material
    transport: Transport
    system: System
    mixing: Mixing
    faces: Flow
    centres: Flow
    eddy: Eddy
    sources: Sources


open_work = unpacker(Work)


def allocate(cells: int, variables: int) -> Packed:
    """A `Work` of zeros, for `open_work`."""
    table, size = _packing(cells, variables)
    return Packed(table, np.zeros(size))


@functools.lru_cache(maxsize=512)
def _packing(cells: int, variables: int) -> tuple[Counts, int]:
    return packing(_template(cells, variables))


def _template(cells: int, variables: int) -> Work:
    faces, nodes, rows = cells + 1, cells + 2, TRANSPORTED + variables
    zeros = np.zeros
    layer, history = zeros(LAYER_ENTRIES), (MIXING_DEPTH, rows, nodes)
    return Work(
        section=zeroed(Section, faces, points=zeros(2 * cells + 1), width=zeros(nodes), area=zeros(nodes)),
        material=zeroed(Material, faces, density=zeros(nodes), lagged=zeros(nodes)),
        transport=zeroed(
            Transport,
            nodes,
            mass=zeros((3, nodes)),
            edge_mass=zeros((3, nodes)),
            upstream=zeros((rows, nodes)),
        ),
        system=zeroed(
            System, nodes, west=zeros(faces), east=zeros(faces), scratch=zeros((SCRATCH_ROWS, nodes))
        ),
        mixing=Mixing(
            before=zeros((rows, nodes)),
            scale=zeros((rows, nodes)),
            images=zeros(history),
            residuals=zeros(history),
            gram=zeros((MIXING_DEPTH, MIXING_DEPTH)),
            normal=zeros((MIXING_DEPTH, MIXING_DEPTH + 1)),
        ),
        faces=_flow(faces, variables, layer),
        centres=_flow(cells, variables, layer),
        eddy=zeroed(Eddy, faces, diffusivity=zeros((variables, faces))),
        sources=zeroed(Sources, (variables, cells)),
    )


def zeroed(kind: type[Arrays], shape: int | tuple[int, ...], **given: Any) -> Arrays:
    """The named tuple with zeros of this shape in every field that is not given."""
    return kind._make([given[name] if name in given else np.zeros(shape) for name in kind._fields])


def _flow(points: int, variables: int, layer: Vector) -> Flow:
    shape = (variables, points)
    return zeroed(Flow, points, variables=np.zeros(shape), gradients=np.zeros(shape), layer=layer)
