"""A drip block, solved emitter by emitter.

Start at `solver`. `geometry` describes the block, `newton` settles its pressures, `lines` does the arithmetic
of many pipes at once, and `curve` gives a system the block's flow at any pressure.
"""
