watered(fern). watered(basil).
watered(ivy). watered(moss).
sunny(fern). sunny(basil). sunny(sage).
warm(fern). warm(basil).
warm(ivy). warm(sage).
outdoors(fern). outdoors(basil).
outdoors(moss). outdoors(sage).
potted(fern). potted(ivy).
